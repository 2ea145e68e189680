using Microsoft.Extensions.Logging;
using PortPlanner.App.Configuration;

namespace PortPlanner.App.Jobs;

/// <summary>What a job takes from the command or the worker that runs it.</summary>
internal sealed record JobContext(Settings Settings, Shell Shell, ProgressLine Progress, ILogger Logger)
{
    public long NowUs => Shell.Clock.GetUtcNow().ToMicros();

    public T Timed<T>(string step, Func<T> work)
    {
        long started = Shell.Clock.GetTimestamp();
        var result = work();
        double seconds = Shell.Clock.GetElapsedTime(started).TotalSeconds;
        Logger.Timed(step, seconds);
        return result;
    }

    public void Timed(string step, Action work) => Timed(step, () =>
    {
        work();
        return true;
    });
}
