from django.urls import path

from pvwind_site.jobs import downloads, issued, progress, public

app_name = "reports"
urlpatterns = [
    path("projects/<int:pk>/report.pdf", downloads.report, name="draft"),
    path("projects/<int:pk>/fitters-sheet/<slug:face>.pdf", downloads.fitters_sheet, name="fitters-sheet"),
    path("projects/<int:pk>/quantities.csv", downloads.quantities, name="quantities"),
    path("projects/<int:pk>/issue/", issued.issue, name="issue"),
    path("projects/<int:pk>/progress/<slug:paper>/", progress.progress, name="progress"),
    path("reports/<int:pk>/", issued.revision, name="revision"),
    path("reports/<int:pk>/report.pdf", issued.revision_pdf, name="pdf"),
    path("reports/<int:pk>/withdraw/", issued.withdraw, name="withdraw"),
    path("reports/<int:pk>/links/<int:link_pk>/revoke/", issued.revoke_link, name="revoke-link"),
    path("verify/<slug:token>/", public.verify, name="verify"),
    path("shared/<slug:token>/", public.shared, name="shared"),
    path("shared/<slug:token>/report.pdf", public.shared_pdf, name="shared-pdf"),
    path("shared/<slug:token>/letter.pdf", public.shared_letter, name="shared-letter"),
]
