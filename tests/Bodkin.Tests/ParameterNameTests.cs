using Bodkin.Approximate;
using Bodkin.Classic;
using Bodkin.Indexing;
using Bodkin.Sequences;

namespace Bodkin.Tests;

/// <summary>A refusal names the parameter as the caller sees it, however deep the check lies.</summary>
public class ParameterNameTests
{
    private static readonly string[] WithEmpty = ["AC", ""];
    private static readonly byte[][] WithEmptyBytes = [[1, 2], []];

    [Fact]
    public void Searchers()
    {
        Refuses("pattern", () => Searcher.Create(""), () => Searcher.CreateUtf8("\uD800"), () => Searcher.Create(""u8));
        Refuses("patterns", () => Searcher.Create(WithEmpty), () => Searcher.CreateUtf8(WithEmpty));
        Refuses("patterns", () => Searcher.Create(WithEmptyBytes), () => Searcher.Create(WithEmpty.Select(word => word)));
        Refuses("options", () => Searcher.Create("a", new SearchOptions { Kind = (MatchKind)3 }));
    }

    [Fact]
    public void Replacers()
    {
        Refuses("pairs", () => Replacer.Create([("", "a")]), () => Replacer.CreateUtf8([("", "a")]));
        Refuses("pairs", () => Replacer.Create(WithEmptyBytes.Select(bytes => (bytes, bytes))));
        Refuses("secrets", () => Replacer.CreateMask(WithEmpty, "*"), () => Replacer.CreateUtf8Mask(null!, "*"));
    }

    [Fact]
    public void Near_matches()
    {
        var twoEdits = new ApproximateOptions { MaxDistance = 2 };
        Refuses("pattern", () => ApproximateSearcher.Create("ab", twoEdits), () => ApproximateSearcher.CreateUtf8(""));
        Refuses("patterns", () => ApproximateSearcher.Create(["ab"], twoEdits), () => ApproximateSearcher.Create(WithEmptyBytes));
        Refuses("signature", () => SignatureSearcher.Create("4"));
        Refuses("signatures", () => SignatureSearcher.Create(WithEmpty));
        Refuses("motif", () => MotifSearcher.Create("A!"));
        Refuses("motifs", () => MotifSearcher.Create(WithEmpty));
        Refuses("words", () => Speller.Create(WithEmpty));
        Refuses("counts", () => Speller.Create([KeyValuePair.Create("a", -1L)]));
    }

    [Fact]
    public void Suffix_arrays_and_classic_searchers()
    {
        var array = SuffixArray.Create("banana");
        Refuses("pattern", () => array.Count(""), () => BoyerMoore.Create<char>(""));
        Refuses("patterns", () => array.CountEach(WithEmpty), () => AhoCorasick.Create<char>(WithEmpty));
    }

    private static void Refuses(string parameter, params Func<object>[] calls) =>
        Assert.All(calls, call => Assert.Equal(parameter, Assert.ThrowsAny<ArgumentException>(call).ParamName));
}
