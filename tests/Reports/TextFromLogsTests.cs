using PortPlanner.Reports;
using PortPlanner.Reports.Html;
using PortPlanner.Samples;
using static PortPlanner.Tests.Support.Logs;

namespace PortPlanner.Tests.Reports;

public sealed class TextFromLogsTests
{
    [Theory]
    [InlineData(0x202E)]
    [InlineData(0x2067)]
    [InlineData(0x200F)]
    [InlineData(0x061C)]
    [InlineData(0x001B)]
    public void A_control_in_a_name_is_spelled_out_in_every_file(int code)
    {
        using var site = new Site();
        string name = $"a{(char)code}b";
        var visits = new SyntheticStations([new(name, 5, new SyntheticStep(name, 0.05)), new("c", 1, new SyntheticStep(name, 0.05))], 1);

        var (exit, output, error) = site.Run(
            "run", site.Write("holds", Holds(Waves([3, 3], name).Select(hold => hold with { Switch = name }))),
            site.Write("visits", SyntheticVisit.Table(visits.Run(100), Monday)));

        Assert.Equal(0, exit);
        var files = Directory.GetFiles(site.PathOf("reports/latest"), "*", SearchOption.AllDirectories).Select(File.ReadAllText);
        Assert.All([output, error, .. files], text => Assert.DoesNotMatch($"(?i){(char)code}|&#x0*{code:x};", text));
        Assert.Contains($"aria-label=\"Budget for a\\u{code:x4}b\"", site.Read("reports/latest/report.html"));
        Assert.Equal(name, site.Json("plan").Class().Text("name"));
    }

    [Fact]
    public void The_index_spells_out_controls_and_leaves_joiners_and_written_references_alone()
    {
        string page = RunIndex.Render(new(["Two\nlines"], [["a\u202Eb"], ["c\u200Dd"], ["&#x202E;"]]), [null, null, null]);

        Assert.All(
            ["<th>Two lines", @"a\u202eb", "c\u200Dd", "&amp;#x202E;"], text => Assert.Contains(text, page, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("a;=1+1", "\"a;'=1+1\"")]
    [InlineData("a; @x|-2", "\"a; '@x|'-2\"")]
    [InlineData("a;\"+1", "\"a;\"\"'+1\"")]
    [InlineData(" =1", " '=1")]
    [InlineData("a\t=1", @"a\u0009=1")]
    [InlineData("a;b", "\"a;b\"")]
    [InlineData("a-b=c", "a-b=c")]
    public void No_list_separator_makes_a_formula_of_a_name(string name, string field) =>
        Assert.Equal($"class,change\n{field},-1\n", CsvText.Render(["class", "change"], [[name, -1]]));
}
