@import girderwatch.report.page.ReportBlock
@param ReportBlock.Cell cell
${cell.text()}@if(!cell.note().isBlank()) <small>${cell.note()}</small>@endif