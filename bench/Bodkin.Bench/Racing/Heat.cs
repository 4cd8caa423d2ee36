using System.Diagnostics;
using System.Runtime;

namespace Bodkin.Bench.Racing;

/// <summary>One running of a race: the contenders take turns, and the answer of every lap is checked.</summary>
internal sealed class Heat(bool withPeers) : IDisposable
{
    private const double QuietJitSeconds = 0.03;
    private const double LongestWarmUpSeconds = 1;

    private readonly List<Standing> standings = [];
    private readonly List<Standing> derived = [];
    private readonly List<IDisposable> owned = [];

    /// <summary>False under <c>--alone</c>: peers are then neither built nor entered.</summary>
    public bool WithPeers => withPeers;

    /// <summary>The plan of Bodkin's searcher.</summary>
    public string? Plan { get; set; }

    public void Enter(Contender contender) => standings.Add(new(contender));

    /// <summary>Fills a column with a cost that the contenders' laps have measured, once they are all over.</summary>
    public void Derive(string name, Func<double> cost) => derived.Add(new(new(name, () => new(cost(), null))));

    /// <summary>Keeps a resource until the race is over.</summary>
    public T Own<T>(T resource) where T : IDisposable
    {
        owned.Add(resource);
        return resource;
    }

    /// <summary>Runs the laps, and gives the best standing under each name.</summary>
    public Dictionary<string, Standing> Run()
    {
        GC.Collect();
        WarmUp([.. standings.Select(standing => standing.Contender.WarmUp).OfType<Action>()]);
        while (standings.Exists(standing => standing.WantsLap))
        {
            foreach (Standing standing in standings.Where(standing => standing.WantsLap))
            {
                standing.RunLap();
                Check(standing);
            }
        }

        derived.ForEach(standing => standing.RunLap());
        return standings
            .Concat(derived)
            .GroupBy(standing => standing.Contender.Name)
            .ToDictionary(modes => modes.Key, modes => modes.MinBy(standing => standing.Cost)!);
    }

    public void Dispose() => owned.ForEach(resource => resource.Dispose());

    private void Check(Standing standing)
    {
        if (standing.Contender.Name == Contender.Bodkin && standing.Last.Failure is { } failure)
        {
            throw new NoResultException($"Bodkin: {failure}");
        }

        if ((standing.Contender.Expected ?? standings[0].Last.Answer) is { } expected)
        {
            standing.Last.Answer?.MustBe(expected, $"{standing.Contender.Name} {standing.Contender.Note}".TrimEnd());
        }
    }

    private static void WarmUp(Action[] calls)
    {
        long start = Stopwatch.GetTimestamp();
        (long methods, long since) = (JitInfo.GetCompiledMethodCount(), start);
        while (calls.Length > 0 && Lap.SecondsSince(since) < QuietJitSeconds && Lap.SecondsSince(start) < LongestWarmUpSeconds)
        {
            Array.ForEach(calls, call => call());
            if (JitInfo.GetCompiledMethodCount() != methods)
            {
                (methods, since) = (JitInfo.GetCompiledMethodCount(), Stopwatch.GetTimestamp());
            }
        }
    }
}
