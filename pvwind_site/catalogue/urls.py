from django.urls import path

from pvwind_site.catalogue import import_views, views

app_name = "catalogue"
urlpatterns = [
    path("", views.item_list, name="modules"),
    path("import/", import_views.import_modules, name="import"),
    path("import/<int:pk>/", import_views.preview, name="preview"),
    path("<slug:kind>/", views.item_list, name="list"),
    path("<slug:kind>/add/", views.edit, name="add"),
    path("<slug:kind>/<int:pk>/", views.edit, name="edit"),
    path("<slug:kind>/<int:pk>/delete/", views.delete, name="delete"),
]
