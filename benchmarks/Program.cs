using BenchmarkDotNet.Running;
using PortPlanner.Benchmarks;
using PortPlanner.Benchmarks.Pipeline;

switch (args)
{
    case ["pipeline", .. var rest]:
        PipelineBenchmark.Run(rest is [string seconds] ? int.Parse(seconds, null) : 150);
        return 0;
    case ["solvers", .. var rest]:
        BenchmarkSwitcher.FromAssembly(typeof(Tool).Assembly).Run(rest is [] ? ["--filter", "*", "--job", "short", "--inProcess"] : rest);
        return 0;
    default:
        Console.Error.WriteLine("Usage: pipeline [SECONDS] | solvers [BenchmarkDotNet's options]");
        return 2;
}
