"""One folder for each feature, with its panel, commands and exports. None imports another."""
