"""The one place that states the version: the wheel and every installer read it here."""

VERSION = "1.0.0"
