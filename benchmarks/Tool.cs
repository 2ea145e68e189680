using System.Diagnostics;

namespace PortPlanner.Benchmarks;

/// <summary>Runs a program as a user would, in a process of its own.</summary>
internal static class Tool
{
    public static string PortPlanner => Path.Join(AppContext.BaseDirectory, "portplanner");

    /// <summary>Returns what it printed.</summary>
    public static string Run(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true };
        using var process = Process.Start(start) ?? throw new InvalidOperationException($"{program} did not start");
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} exited with {process.ExitCode}");
    }
}
