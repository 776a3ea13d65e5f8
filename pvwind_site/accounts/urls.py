from django.urls import path

from pvwind_site.accounts import views

app_name = "accounts"
urlpatterns = [
    path("profile/", views.profile, name="profile"),
    path("company/", views.company, name="company"),
    path("company/details/", views.edit_company, name="edit-company"),
    path("company/start/", views.start_company, name="start-company"),
    path("company/logo.jpg", views.logo, name="logo"),
    path("company/invite/", views.invite, name="invite"),
    path("company/invitations/<int:pk>/cancel/", views.cancel_invitation, name="cancel-invitation"),
    path("company/members/<int:pk>/make-owner/", views.make_owner, name="make-owner"),
    path("invitations/<slug:token>/", views.invitation, name="invitation"),
]
