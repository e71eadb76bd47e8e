"""Menus, the toolbar and the actions behind them."""
