"""What each tab puts in the panes."""
