"""`python -m duos`."""

from duos.cli import main

if __name__ == "__main__":
    main()
