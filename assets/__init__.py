"""The built-in models, made by scripts/make_models.py."""
