"""The window, the off-screen picture and everything drawn with ImGui."""
