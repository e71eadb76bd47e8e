"""Where the light comes from: the switch, the place, its horizon and a moment’s weather."""
