using static PortPlanner.Tests.Support.Exports;
using static PortPlanner.Tests.Support.Logs;

namespace PortPlanner.Tests.Store;

/// <summary>What the plan says of files that cover the same time, or none of its window.</summary>
public sealed class OverlapTests : IDisposable
{
    private readonly Site _site = new();

    public void Dispose() => _site.Dispose();

    [Fact]
    public void A_mended_copy_is_named_beside_the_faulty_one_in_every_plan_until_one_is_forgotten()
    {
        string[] rows = [Head, .. Days(0, 20)];
        _site.Write("faulty.csv", rows);
        rows[70] = rows[70].Replace(",600,", ",60,", StringComparison.Ordinal);
        _site.Json("ingest", "faulty.csv", _site.Write("mended.csv", rows));

        Assert.Matches("faulty.csv and mended.csv .* 1 event only in the first and 1 only in the second", Said("readingsDisagree", "plan"));
        _site.Json("forget", "faulty.csv");
        Assert.Equal("", Said("readingsDisagree", "plan"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    public void A_file_that_lost_a_row_is_pointed_to_replace(int row)
    {
        string[] rows = [Head, .. Days(0, 2)];
        _site.Json("ingest", _site.Write("a.csv", rows));
        _site.Write("a.csv", [Head, .. row == 1 ? [Row(0, 60)] : Array.Empty<string>(), .. rows.Skip(1).Except([rows[row]])]);

        Assert.Matches("a.csv .* --replace", Said("readingsDisagree", "run", "a.csv"));
        Assert.Equal("", Said("readingsDisagree", "run", "a.csv", "--replace"));
    }

    [Theory]
    [InlineData("user", "desk,ann")]
    [InlineData("id", "desk,7")]
    [InlineData("note", "Desk,")]
    public void The_same_requests_told_in_another_way_are_said_to_count_twice(string header, string rest)
    {
        _site.Write("a.csv", [Head, .. Days(0, 4)]);
        _site.Write("b.csv", [$"{Head},{header}", .. Days(2, 4, rest)]);

        Assert.Matches("a.csv and b.csv .* twice", Said("readingsDisagree", "run", "a.csv", "b.csv"));
    }

    [Theory]
    [InlineData(0, ",60,")]
    [InlineData(0, ",90000,")]
    [InlineData(15, ",60,")]
    [InlineData(15, ",6000,")]
    public void A_first_or_last_row_with_another_length_is_found(int row, string length)
    {
        _site.Write("a.csv", [Head, .. Days(0, 2).Select((each, index) => index == row ? each.Replace(",600,", length, default) : each)]);
        _site.Write("b.csv", [Head, .. Days(0, 2)]);

        Assert.Contains("1 event only in the first and 1 only in the second", Said("readingsDisagree", "run", "a.csv", "b.csv"));
    }

    [Fact]
    public void Files_of_one_class_whose_requests_have_different_ids_get_no_warning()
    {
        string[] rows = [.. Days(0, 4).Select((row, index) => $"{row},call{index}")];
        _site.Write("a.csv", [$"{Head},id", .. rows.Where((_, index) => index % 2 == 0)]);
        _site.Write("b.csv", [$"{Head},id", .. rows.Where((_, index) => index % 2 == 1)]);

        Assert.Equal("", Said("readingsDisagree", "run", "a.csv", "b.csv"));
    }

    [Fact]
    public void A_copy_in_another_zone_is_named()
    {
        _site.Json("ingest", _site.Write("a.csv", [Head, .. Days(0, 4)]));
        _site.Json("ingest", _site.Write("b.csv", ["Start,Duration,Class", .. Days(0, 4)]), "--time-zone", "+05:30");

        Assert.Contains("a.csv and b.csv", Said("readingsDisagree", "plan"));
    }

    [Fact]
    public void A_mended_trace_is_named_and_a_trace_in_two_parts_is_not()
    {
        string[] lines = SampleLogs.Of("visits");
        _site.Write("odd.csv", lines.Where((_, index) => index == 0 || index % 2 == 1));
        _site.Write("even.csv", lines.Where((_, index) => index % 2 == 0));
        Assert.Equal("", Said("readingsDisagree", "run", "odd.csv", "even.csv"));

        _site.Write("late.csv", lines.Select(line => line.Replace(".500000", ".750000", StringComparison.Ordinal)));
        Assert.Contains("late.csv", Said("readingsDisagree", "run", "late.csv"));
    }

    [Fact]
    public void Files_that_agree_or_are_about_different_things_get_no_warning()
    {
        // Cut by when requests end, so that the long ones of each day are in the next day's file.
        var requests = Enumerable.Range(0, 72).Select(hour => (Start: hour * Hour, Length: hour % 3 == 0 ? 10 * Hour : 600)).ToList();
        foreach (var day in requests.GroupBy(each => (int)((each.Start + each.Length) / Day)))
        {
            _site.Write($"logs/calls-{day.Key}.csv", [Head, .. day.Select(each => Row(each.Start, each.Length, "calls"))]);
        }

        _site.Write("logs/rolling-1.csv",
            [Head, .. Days(0, 2).SkipLast(1), Row(Day + (16 * Hour), 600).Replace(",600,", ",,", StringComparison.Ordinal)]);
        _site.Write("logs/rolling-2.csv", [Head, .. Days(1, 2)]);
        _site.Write("logs/other-class.csv", [Head, .. Enumerable.Range(0, 60).Select(hour => Row(hour * Hour, 70, "phone"))]);

        Assert.Equal("", Said("readingsDisagree", "run", "logs"));
    }

    [Fact]
    public void A_log_outside_the_window_is_named_when_it_is_new_or_asked_for_but_not_every_night()
    {
        _site.Write("logs/new.csv", [Head, .. Days(60, 2)]);
        _site.Write("logs/old.csv", [Head, .. Days(0, 2, "phone")]);

        Assert.Matches("old.csv .*outside the window", Said("logsOutsideWindow", "run", "logs"));
        Assert.Equal("", Said("logsOutsideWindow", "run", "logs"));
        Assert.Contains("old.csv", Said("logsOutsideWindow", "run", "logs/old.csv"));
        Assert.Contains("new.csv", Said("logsOutsideWindow", "run", "logs/new.csv", "--to", "2026-03-05"));
        Assert.Equal("", Said("logsOutsideWindow", "run", "logs/old.csv", "--all"));
    }

    [Theory]
    [InlineData("start,duration,class", "2025-01-01 00:00:00,40000000,desk")]
    [InlineData("start,end,class", "2025-01-01 00:00:00,2026-03-05 00:00:00,desk")]
    public void Holds_past_the_limit_are_said_to_be_missing(string header, string row)
    {
        _site.Write("a.csv", [Head, .. Days(0, 2)]);
        _site.Write("b.csv", [header, row, row, "junk,junk,desk"]);
        _site.Run("ingest", "a.csv", "b.csv");

        Assert.Matches("^2 holds .*400 days.* too low", Said("longHoldsLeftOut", "plan"));
    }

    private string Said(string code, params string[] command) => string.Join(
        '\n', _site.Json(command)["findings"].AsArray().Where(finding => finding.Text("code") == code)
            .Select(finding => finding.Text("text")));
}
