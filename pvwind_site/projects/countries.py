"""Keeps a released import path. The countries are `pvwind_site.countries`."""

from pvwind_site.countries import COUNTRIES, Country, country_of

__all__ = ["COUNTRIES", "Country", "country_of"]
