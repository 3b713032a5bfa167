@import girderwatch.report.page.ReportBlock
@import java.util.List
@param List<ReportBlock> blocks
@for(ReportBlock block : blocks)
  @if(block instanceof ReportBlock.Title title)
    <h1>${title.text()}</h1>
  @elseif(block instanceof ReportBlock.Contents contents)
    <nav>
      @for(ReportBlock.Section section : contents.sections())
        <a href="#${section.id()}">${section.title()}</a>
      @endfor
    </nav>
  @elseif(block instanceof ReportBlock.Section section)
    <h2 id="${section.id()}">${section.title()}</h2>
  @elseif(block instanceof ReportBlock.Heading heading)
    <h3>${heading.text()}</h3>
  @elseif(block instanceof ReportBlock.Paragraph paragraph)
    <p class="${paragraph.style()}">${paragraph.text()}</p>
  @elseif(block instanceof ReportBlock.Topic topic)
    <p><b>${topic.label()}.</b> ${topic.text()}</p>
  @elseif(block instanceof ReportBlock.Bullets bullets)
    <ul>
      @for(String item : bullets.items())
        <li>${item}</li>
      @endfor
    </ul>
  @elseif(block instanceof ReportBlock.Table table)
    <div class="${table.style()}"><table>
      <thead><tr>@for(ReportBlock.Cell cell : table.headings())<th scope="col" class="${cell.style()}">@template.cell(cell)</th>@endfor</tr></thead>
      <tbody>
        @for(List<ReportBlock.Cell> row : table.rows())
          <tr>@for(ReportBlock.Cell cell : row)<td class="${cell.style()}">@template.cell(cell)</td>@endfor</tr>
        @endfor
      </tbody>
    </table></div>
  @elseif(block instanceof ReportBlock.Pairs pairs)
    <table class="pairs">
      @for(List<ReportBlock.Cell> row : pairs.rows())
        <tr><th scope="row" class="${row.get(0).style()}">@template.cell(row.get(0))</th><td class="${row.get(1).style()}">@template.cell(row.get(1))</td></tr>
      @endfor
    </table>
  @elseif(block instanceof ReportBlock.Drawing drawing)
    <%-- The chart escapes its own text, since it is also written as a file of its own. --%>
    <figure><b>${drawing.title()}</b>$unsafe{drawing.svg()}<figcaption>${drawing.caption()}</figcaption></figure>
  @elseif(block instanceof ReportBlock.Group group)
    <div class="${group.style()}">
      @template.blocks(group.blocks())
    </div>
  @endif
@endfor
