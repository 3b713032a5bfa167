@import girderwatch.report.page.ReportBlock
@import java.util.List
@param String site
@param String styleSheet
@param List<ReportBlock> blocks
<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Fatigue assessment: ${site}</title>
<style>
$unsafe{styleSheet}
</style>
</head>
<body>
@template.blocks(blocks)
</body>
</html>
