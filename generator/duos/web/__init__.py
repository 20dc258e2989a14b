"""The local pages of duos open. They call the public API, and work nothing out themselves."""
