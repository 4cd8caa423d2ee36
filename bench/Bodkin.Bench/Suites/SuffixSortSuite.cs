using System.Diagnostics;
using Bodkin.Bench.Peers;
using Bodkin.Indexing;
using Bodkin.Indexing.Sorting;

namespace Bodkin.Bench.Suites;

/// <summary>Building a suffix array. A lap allocates its output in untouched memory, unless the race says otherwise.</summary>
internal static class SuffixSortSuite
{
    private const string TwoThreads = "Bodkin, two threads";
    private const string OnEnglish = "Bodkin on English";
    private const int WarmUpLength = 1 << 18;
    private const int PeriodicLength = 16_000_000;

    public static Suite Suite => new(
        "Sorting suffixes",
        new("MB/s", seconds => 1e-6 / seconds),
        [Divsufsort.SorterName, TwoThreads, OnEnglish],
        [
            Sort("english", "English", () => Corpus.English.Bytes, 2.2),
            Sort("code", "code", () => Corpus.Code.Bytes, 2.2),
            Sort("dna", "DNA", () => Corpus.Dna.Bytes, 3),
            Periodic("run", "one byte, 16 MB", () => [.. Enumerable.Repeat((byte)'a', PeriodicLength)]),
            Periodic("fibonacci", "a Fibonacci word, 16 MB", Fibonacci),
            Reused("english", "English", Corpus.English),
            Reused("code", "code", Corpus.Code),
            Reused("dna", "DNA", Corpus.Dna),
        ]);

    public static Suite Memory => new(
        "Peak memory of a suffix array's build, with the text",
        new("bytes a text byte", bytes => bytes),
        [],
        [Peak("english", "English", Corpus.English), Peak("dna", "DNA", Corpus.Dna) with { OnRequest = true }]);

    private static Race Sort(string name, string workload, Func<byte[]> load, double times) => new(
        $"suffix/sort-{name}",
        workload,
        heat =>
        {
            byte[] text = load();
            heat.Enter(Sorter(Contender.Bodkin, text, threads: 1));
            heat.Enter(Sorter(TwoThreads, text, threads: 2));
            if (heat.WithPeers)
            {
                heat.Enter(new(Divsufsort.SorterName, () => Time(() => Divsufsort.Sort(text))) { Work = text.Length });
            }
        },
        Target.AtLeast(times, Divsufsort.SorterName),
        new("< 1× two threads", [TwoThreads], (ratio, _) => ratio < 1));

    private static Race Periodic(string name, string workload, Func<byte[]> make) => new(
        $"suffix/sort-{name}",
        workload,
        heat =>
        {
            byte[] text = make(), english = Corpus.English.Bytes[..PeriodicLength];
            heat.Enter(Sorter(Contender.Bodkin, text, threads: 1));
            heat.Enter(new(OnEnglish, () => Time(() => SuffixArray.Create(english).Suffixes) with { Answer = null })
            {
                Work = english.Length,
            });
            if (heat.WithPeers)
            {
                heat.Enter(new(Divsufsort.SorterName, () => Time(() => Divsufsort.Sort(text))) { Work = text.Length });
            }
        },
        Target.AtLeast(1, OnEnglish));

    /// <summary>The sorters alone. Page faults cost both the same time, which is much in some virtual machines.</summary>
    private static Race Reused(string name, string workload, Corpus corpus) => new(
        $"suffix/reused-{name}",
        $"{workload}, into memory already in use",
        heat =>
        {
            byte[] text = corpus.Bytes;
            int[] suffixes = new int[text.Length];
            heat.Enter(Sorter(Contender.Bodkin, text, threads: 1) with
            {
                Run = () => TimeInto(suffixes, () => SuffixSorter.Sort<byte>(text, suffixes, alphabet: 256, threads: 1)),
            });
            if (heat.WithPeers)
            {
                heat.Enter(new(Divsufsort.SorterName, () => TimeInto(suffixes, () => Divsufsort.Sort(text, suffixes)))
                {
                    Work = text.Length,
                });
            }
        },
        Target.Compare(Divsufsort.SorterName))
    { OnRequest = true };

    private static Race Peak(string name, string workload, Corpus corpus) => new(
        $"suffix/memory-{name}",
        workload,
        heat =>
        {
            byte[] text = corpus.Bytes;
            heat.Enter(Sorter(Contender.Bodkin, text, threads: 1) with { Run = () => Weigh(text) });
        },
        new Target("≤ 5.2 bytes", [], (_, figure) => figure <= 5.2));

    private static Contender Sorter(string name, byte[] text, int threads) =>
        new(name, () => Time(() => SuffixArray.Create(text, threads).Suffixes))
        {
            Work = text.Length,
            WarmUp = () => SuffixArray.Create(text.AsMemory(0, WarmUpLength), threads),
        };

    private static Lap Time(Func<ReadOnlySpan<int>> sort)
    {
        ReturnFreeMemory();
        long start = Stopwatch.GetTimestamp();
        ReadOnlySpan<int> suffixes = sort();
        return new(Lap.SecondsSince(start), Digest(suffixes));
    }

    private static Lap TimeInto(int[] suffixes, Action sort)
    {
        Array.Fill(suffixes, -1);
        long start = Stopwatch.GetTimestamp();
        sort();
        return new(Lap.SecondsSince(start), Digest(suffixes));
    }

    private static Lap Weigh(byte[] text)
    {
        ReturnFreeMemory();

        // Linux restarts its record of the peak at this.
        File.WriteAllText("/proc/self/clear_refs", "5");
        long before = PeakResidentBytes();
        SuffixArray<byte> array = SuffixArray.Create(text);
        return new(PeakResidentBytes() - before + text.Length, Digest(array.Suffixes));
    }

    private static long PeakResidentBytes()
    {
        using var process = Process.GetCurrentProcess();
        return process.PeakWorkingSet64;
    }

    private static void ReturnFreeMemory() => GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    private static Answer Digest(ReadOnlySpan<int> suffixes)
    {
        long checksum = 0;
        foreach (int start in suffixes)
        {
            checksum = (checksum * 1_000_003) + start;
        }

        return new(suffixes.Length, checksum);
    }

    private static byte[] Fibonacci()
    {
        (byte[] shorter, byte[] longer) = ([(byte)'a'], [.. "ab"u8]);
        while (longer.Length < PeriodicLength)
        {
            (shorter, longer) = (longer, [.. longer, .. shorter]);
        }

        return longer[..PeriodicLength];
    }
}
