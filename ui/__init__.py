"""The window. It is `ui` in a checkout and `pvstudio.ui` in a wheel, so imports are relative."""
