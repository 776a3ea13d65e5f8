from django import forms

from pvwind_site.core import images
from pvwind_site.core.forms import Form


class NewCompanyForm(Form):
    name = forms.CharField(label="Company name", max_length=200)


class CompanyForm(NewCompanyForm):
    scheme_number = forms.CharField(
        label="Registration number",
        max_length=100,
        required=False,
        help_text="From your certification scheme, licence or accreditation. It is printed on reports.",
    )
    logo = images.PictureField(600, label="Logo", required=False, help_text=images.LIMITS + ".")
    remove_logo = forms.BooleanField(label="Remove the logo", required=False)


class InvitationForm(Form):
    email = forms.EmailField(label="Colleague's email address", max_length=254)


class NameForm(Form):
    name = forms.CharField(label="Your name", max_length=200, help_text="As it should appear on reports and decisions.")
