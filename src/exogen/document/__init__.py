"""The neutral document and figure scene, their three writers, and the PDF engines."""
