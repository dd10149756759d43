"""What marking writes: tables of marks, the review file, pages, and files to upload."""
