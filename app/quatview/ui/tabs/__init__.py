"""The side panel, one file for each tab."""
