using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Time.Testing;

namespace PortPlanner.Tests.Reports;

/// <summary>
/// Shows that a change leaves the sample site's reports alone, or what it does to them. The snapshots are the product's own
/// output, so they prove no figure right; the other tests do that.
/// </summary>
public sealed partial class SampleSiteSnapshotTests
{
    [Fact]
    public async Task The_reports_are_as_recorded()
    {
        using var site = new Site { Clock = new FakeTimeProvider(new DateTimeOffset(2026, 12, 1, 0, 0, 0, TimeSpan.Zero)) };
        site.Json("init");

        var (code, summary, _) = site.Run("run");

        Assert.Equal(0, code);
        Target Report(string name) => new(
            Path.GetExtension(name)[1..], Rounded(site.Read($"reports/latest/{name}")), Path.GetFileNameWithoutExtension(name));
        Target[] reports =
            [new("txt", summary, "summary"), Report("report.txt"), Report("plan.json"), Report("ports.csv"), Report("stations.csv")];
        await Verify(reports).UseDirectory("Snapshots").UseFileName("sample").DisableDiff();
    }

    // The last digits of a double differ between processors and C libraries.
    private static string Rounded(string text) => LongNumber().Replace(
        text.ReplaceLineEndings("\n"),
        number => double.Parse(number.Value, CultureInfo.InvariantCulture).ToString("G7", CultureInfo.InvariantCulture));

    [GeneratedRegex(@"[0-9]+\.[0-9]{7,}(E-?[0-9]+)?")]
    private static partial Regex LongNumber();
}
