"""The Common 500MW Network Model. The engineering is our design, not the DCUSA Panel's."""
