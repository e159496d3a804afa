package shop.reports;

import org.springframework.context.annotation.Lazy;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class ReportController {
  private final SalesReport report;

  public ReportController(@Lazy SalesReport report) {
    this.report = report;
  }

  @PostMapping("/reports/sales")
  public void sendSalesReport() {
    report.send();
  }
}
