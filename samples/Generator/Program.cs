using System.Globalization;
using System.IO.Compression;
using PortPlanner.Samples;

// Writes the synthetic two-switch site: dotnet run --project samples/Generator -- samples/logs
string folder = args is [string named] ? named : ".";
var (from, to) = (new DateTime(2026, 3, 2), new DateTime(2026, 3, 14));

var first = new SyntheticSwitch(
    60,
    [
        new("timeshare", 8, 0.17, 28) { MeanPatienceMinutes = 6 },
        new("vax", 10, 0.07, 20) { MeanPatienceMinutes = 6 },
        new("graphics", 4, 0.05, 35) { MeanPatienceMinutes = 6, Terminals = 0..12 },
        new("to-pacx1", 3, 0.04, 25) { MeanPatienceMinutes = 6 },
    ],
    seed: 1)
{ Activity = OfficeDay };
Write("pacx0.csv", ["time,switch,event,terminal,class"], first,
    (time, each) => $"{time},pacx0,{each.Event},{each.Terminal},{each.Class}");

var second = new SyntheticSwitch(
    30,
    [
        new("univac", 5, 0.16, 30) { MeanPatienceMinutes = 6 },
        new("mail", 6, 0.10, 6) { MeanPatienceMinutes = 6 },
    ],
    seed: 2)
{ Activity = OfficeDay };
Write("pacx1.jsonl", [], second, (time, each) =>
    $$"""{"time":"{{time}}","switch":"pacx1","event":"{{each.Event}}","terminal":"{{each.Terminal}}","class":"{{each.Class}}"}""");

// An hour's trace of its message switch, with a station for each of the four delay models.
var visits = new SyntheticStations(
    [
        new("lookup", 0.35, new SyntheticStep("directory", 0.4)),
        new("update", 0.15, new SyntheticStep("directory", 2.0) { IsFixed = true }),
        new("call", 0.25, new("control", 0.3, "dial", 1), new("control", 0.5, "route", 1), new("control", 0.4, "bill", 1) { Share = 0.5 }),
        new("audit", 0.1, new SyntheticStep("control", 2.5, "audit", 2)),
        new("denver-boulder", 0.3, new SyntheticStep("line-1", 0.7)),
        new("denver-golden", 0.3, new("line-1", 0.7), new("line-2", 1.2)),
        new("boulder-golden", 0.2, new SyntheticStep("line-2", 1.2)),
    ],
    seed: 3).Run(3600).Concat(new SyntheticBatcher("spooler", 12, 8, 0.5, 0.5).Run(0.8, 3600, seed: 4));
using (var trace = new StreamWriter(new GZipStream(File.Create(Path.Join(folder, "messages.csv.gz")), CompressionLevel.SmallestSize)))
{
    trace.Write(string.Join('\n', [.. SyntheticVisit.Table(visits, new(2026, 3, 13, 10, 0, 0)), ""]));
}

static double OfficeDay(DateTime time) => time.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday ? 0.02 : time.Hour switch
{
    9 or 10 or 14 => 1,
    8 or 11 or 13 or 15 or 16 => 0.75,
    12 or 17 => 0.4,
    _ => 0.02,
};

void Write(string name, string[] header, SyntheticSwitch source, Func<string, SyntheticEvent, string> line)
{
    var lines = source.Run(from, to).Select(each => line(each.Time.ToString("s", CultureInfo.InvariantCulture), each));
    File.WriteAllText(Path.Join(folder, name), string.Join('\n', [.. header, .. lines, ""]));
}
