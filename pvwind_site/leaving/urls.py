from django.urls import path

from pvwind_site.leaving import views

urlpatterns = [path("projects/<int:pk>/delete/", views.delete_project, name="delete-project")]
# These join the `accounts:` names.
account_patterns = [
    path("company/members/<int:pk>/remove/", views.remove_member, name="remove-member"),
    path("company/links/", views.links, name="links"),
    path("profile/close/", views.close_account, name="close"),
]
