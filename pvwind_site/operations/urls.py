from django.urls import path

from pvwind_site.operations import views

urlpatterns = [
    path("company/export/", views.export, name="export"),
    path("healthz/workers", views.worker_health, name="worker_health"),
]
