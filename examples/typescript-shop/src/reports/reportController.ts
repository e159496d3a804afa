import { Lazy, PostMapping, RestController } from '../container';
import { SalesReport } from './salesReport';

@RestController()
export class ReportController {
  constructor(@Lazy() private readonly report: SalesReport) {}

  @PostMapping('/reports/sales')
  sendSalesReport(): void {
    this.report.send();
  }
}
