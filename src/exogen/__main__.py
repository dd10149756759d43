"""`python -m exogen`, for a system on which the `exogen` command is not on the path."""

from exogen.cli import main

if __name__ == "__main__":
    main()
