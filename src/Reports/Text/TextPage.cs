using System.Globalization;
using Spectre.Console;

namespace PortPlanner.Reports.Text;

/// <summary>Plain text in 100 columns. Everything written to it is made printable, and nothing is read as markup.</summary>
internal sealed class TextPage : IDisposable
{
    public const int Width = 100;

    private readonly StringWriter _text = new(CultureInfo.InvariantCulture);
    private readonly IAnsiConsole _console;

    public TextPage()
    {
        _console = AnsiConsole.Create(new()
        {
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,
            Enrichment = new() { UseDefaultEnrichers = false },
            Out = new AnsiConsoleOutput(_text),
        });
        _console.Profile.Width = Width;
    }

    public static string Of(Action<TextPage> write)
    {
        using var page = new TextPage();
        write(page);
        return page.ToString();
    }

    public void Blank() => _text.WriteLine();

    /// <summary>A paragraph, wrapped and indented to follow its lead-in.</summary>
    public void Line(string text, string lead = "")
    {
        var table = new Table().NoBorder().HideHeaders()
            .AddColumn(new TableColumn("") { Width = lead.Length, Padding = new(0), NoWrap = true })
            .AddColumn(new TableColumn("") { Padding = new(0) });
        _console.Write(lead == "" ? new Rows(Cell(text)) : table.AddRow(Cell(lead), Cell(text)));
    }

    public void List(string title, IEnumerable<string> items)
    {
        Line(title);
        items.ToList().ForEach(item => Line(item, "  - "));
        Blank();
    }

    public void Table(Grid grid)
    {
        var table = new Table().NoBorder();
        foreach (var (index, header) in grid.Headers.Index())
        {
            bool isText = index < grid.TextColumns;
            table.AddColumn(new TableColumn(new Rows(header.Split('\n').Select(Cell)))
            {
                Alignment = isText ? Justify.Left : Justify.Right,
                NoWrap = !isText,
                Padding = new(0, 0, 2, 0),
            });
        }

        foreach (var row in grid.Rows)
        {
            table.AddRow(row.Select(Cell));
        }

        _console.Write(new Padder(table, new(2, 0, 0, 0)));
    }

    public override string ToString() =>
        string.Join('\n', _text.ToString().Split('\n').Select(line => line.TrimEnd())).TrimEnd() + "\n";

    public void Dispose() => _text.Dispose();

    private static Spectre.Console.Text Cell(string text) => new(Printable.Line(text));
}
