using System.Collections.Concurrent;
using System.Diagnostics;
using PortPlanner.Samples;

namespace PortPlanner.Benchmarks.Pipeline;

/// <summary>Real threads and queues on the real clock: a source, a parser, a link, and a writer that is fed in batches.</summary>
internal sealed class ThreadPipeline(double perSecond, int collect, double timeoutSeconds, int seed) : IDisposable
{
    private const double ParseSeconds = 0.002, LinkSeconds = 0.0015, WriteSeconds = 0.0012, OverheadSeconds = 0.001;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly BlockingCollection<Message> _toParser = [], _toLink = [], _mailbox = [];
    private readonly BlockingCollection<(double Transferred, List<Message> Messages)> _batches = [];
    private readonly ConcurrentQueue<SyntheticVisit> _trace = [];

    private double Now => _clock.Elapsed.TotalSeconds;

    public IReadOnlyCollection<SyntheticVisit> Run(double seconds)
    {
        Action<Random>[] stages =
        [
            random => Send(seconds, random),
            random => Serve("parser", ParseSeconds, _toParser, _toLink, random),
            random => Serve("link", LinkSeconds, _toLink, _mailbox, random),
            _ => Collect(),
            Write,
        ];
        var threads = stages.Select((stage, index) => new Thread(() => stage(new((10 * seed) + index)))).ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        return _trace;
    }

    public void Dispose() => Array.ForEach<IDisposable>([_toParser, _toLink, _mailbox, _batches], queue => queue.Dispose());

    private static double Exponential(Random random, double mean) => -mean * Math.Log(1 - random.NextDouble());

    private void Send(double seconds, Random random)
    {
        int count = 0;
        for (double at = Now; at < seconds; at += Exponential(random, 1 / perSecond))
        {
            WaitUntil(at);
            _toParser.Add(new($"m{++count}", Now));
        }

        _toParser.CompleteAdding();
    }

    private void Serve(
        string station, double meanSeconds, BlockingCollection<Message> input, BlockingCollection<Message> output, Random random)
    {
        foreach (var message in input.GetConsumingEnumerable())
        {
            double started = Now;
            WaitUntil(started + Exponential(random, meanSeconds));
            double finished = Now;
            output.Add(message with { Arrived = finished });
            _trace.Enqueue(new(message.Id, station, message.Arrived, started, finished));
        }

        output.CompleteAdding();
    }

    private void Collect()
    {
        foreach (var first in _mailbox.GetConsumingEnumerable())
        {
            List<Message> batch = [first];
            for (double left; batch.Count < collect && (left = first.Arrived + timeoutSeconds - Now) > 0; Thread.Yield())
            {
                if (_mailbox.TryTake(out var next, (int)(left * 1000)))
                {
                    batch.Add(next);
                }
            }

            _batches.Add((Now, batch));
        }

        _batches.CompleteAdding();
    }

    // Unlike the model's processor, the writer pays for a batch when it takes it up, and is never interrupted.
    private void Write(Random random)
    {
        foreach (var (transferred, messages) in _batches.GetConsumingEnumerable())
        {
            WaitUntil(Now + OverheadSeconds);
            foreach (var message in messages)
            {
                WaitUntil(Now + Exponential(random, WriteSeconds));
                _trace.Enqueue(new(message.Id, "writer", message.Arrived, transferred, Now));
            }
        }
    }

    // Work is mostly a sleep, as for a disk, so that five threads fit on two cores. A sleep is in whole milliseconds.
    private void WaitUntil(double seconds)
    {
        Thread.Sleep(Math.Max(0, (int)(((seconds - Now) * 1000) - 0.2)));
        while (Now < seconds)
        {
            Thread.Yield();
        }
    }

    private sealed record Message(string Id, double Arrived);
}
