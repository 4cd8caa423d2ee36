using System.Globalization;
using Bodkin.Bench.Publishing;
using Bodkin.Bench.Suites;

if (args is [FirstSearchSuite.ChildFlag, string wordsFile])
{
    FirstSearchSuite.RunChild(wordsFile);
    return 0;
}

Suite[] suites =
[
    OnePatternSuite.Suite,
    ManyPatternsSuite.Suite,
    Utf16Suite.Suite,
    ShortTextSuite.Suite,
    BuildSuite.Suite,
    HeldMemorySuite.Suite,
    GrowthSuite.Time,
    GrowthSuite.Memory,
    FirstSearchSuite.Suite,
    HostileSuite.Suite,
    OptionsSuite.Suite,
    StreamSuite.Suite,
    ReplacerSuite.Suite,
    SuffixSortSuite.Suite,
    SuffixSortSuite.Memory,
    SuffixCountSuite.Suite,
    ClassicSuite.Prepared,
    ClassicSuite.Once,
    ClassicSuite.Indexed,
    FindCommandSuite.Suite,
    ReplaceCommandSuite.Suite,
    PeakMemorySuite.Suite,
    DnaCommandSuite.Locate,
    DnaCommandSuite.Map,
    SuggestCommandSuite.Speed,
    SuggestCommandSuite.Quality,
    StoredIndexSuite.Size,
    StoredIndexSuite.Bound,
    StoredIndexSuite.Scaling,
    StoredIndexSuite.Count,
    ApproximateSuite.Suite,
    ApproximateCommandSuite.Suite,
    SignatureSuite.Suite,
    ChunkSuite.Speed,
    ChunkSuite.Saving,
    OverlapSuite.Speed,
    OverlapSuite.Memory,
];

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
try
{
    var settings = Settings.Parse(args);
    if (settings.Words is ["publish", .. string[] prefixes])
    {
        return Publisher.Run(suites, settings with { Words = prefixes }) ? 0 : 1;
    }

    Suite[] chosen = settings.Words is ["sweep", .. string[] axes] ? [SweepSuite.Create(axes)] : settings.Select(suites);
    if (settings.List)
    {
        Report.List(chosen);
        return 0;
    }

    return Report.Run(chosen, settings) ? 0 : 1;
}
catch (BenchException error)
{
    Console.Error.WriteLine($"bench: {error.Message}");
    return 2;
}
