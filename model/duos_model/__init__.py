"""What duos calculates. Nothing here knows of files, Excel or the terminal."""
