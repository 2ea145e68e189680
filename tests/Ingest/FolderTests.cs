using static PortPlanner.Tests.Support.Exports;

namespace PortPlanner.Tests.Ingest;

/// <summary>What lies in a log folder beside the logs.</summary>
public sealed class FolderTests : IDisposable
{
    private readonly Site _site = new();

    public FolderTests() => _site.Write("logs/march.csv", [Head, .. Days(0, 1)]);

    public void Dispose() => _site.Dispose();

    [Theory]
    [InlineData("README", "Exported at 09:00 each day.")]
    [InlineData("readme.md", "start,duration,class\n2026-03-02 09:30:00,60,example")]
    [InlineData("LIESMICH.txt", "Bitte nichts löschen.")]
    [InlineData("~$march.xlsx", "\u0005clerk\u0005\0c\0l")]
    [InlineData("README-logs.txt", "Our licence logs")]
    [InlineData("logrotate.conf", "rotate 52")]
    [InlineData("Thumbs.db", "\u0001\u0002")]
    [InlineData("rotate.sh", "sleep 10:00")]
    public void What_is_plainly_no_log_is_passed_over_and_named(string name, string text)
    {
        _site.Write($"logs/{name}", [text]);

        var (code, output, error) = _site.Run("run", "logs");

        Assert.Equal((0, 8), (code, _site.Requests()));
        Assert.Contains($"{name}: passed over as no log", error);
        Assert.Contains("Read 1 file, passed over 1", output);
        Assert.DoesNotContain(name, _site.Read("reports/latest/plan.json"));
    }

    [Theory]
    [InlineData("april.csv", "Wer,Was\nAnn,Pult")]
    [InlineData("sessions", "Mar 2 09:00:01 ann came")]
    [InlineData("server.log", "nothing to see")]
    [InlineData("april.bz2", "BZh\u0001\u0002\u0003\u0004")]
    public void What_may_be_a_log_is_still_refused(string name, string text)
    {
        _site.Write($"logs/{name}", [text]);

        var (code, _, error) = _site.Run("run", "logs");

        Assert.Equal(3, code);
        Assert.Contains($"{name}: refused", error);
    }

    [Fact]
    public void A_shells_glob_passes_over_a_readme_and_a_folder_of_nothing_else_plans_nothing()
    {
        Assert.Equal(0, _site.Run("run", _site.Write("notes/README", ["Hello"]), "logs/march.csv").Code);
        Assert.Equal(1, _site.Run("run", "notes").Code);
        Assert.Contains("README: refused", _site.Run("run", "notes/README").Error);
    }
}
