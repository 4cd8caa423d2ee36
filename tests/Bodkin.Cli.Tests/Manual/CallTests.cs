namespace Bodkin.Cli.Tests.Manual;

/// <summary>The ways in which people write a call must each pick one overload, and the right one.</summary>
public sealed class CallTests
{
    [Fact]
    public void Natural_calls_compile_from_outside_the_library()
    {
        using var box = new Sandbox();
        CSharpProgram.Run("""
            using Bodkin;
            using Bodkin.Approximate;
            using Bodkin.Indexing;

            List<string> words = ["ab", "cd"];
            byte[] bytes = [1, 2];
            byte[][] arrays = [bytes, bytes];
            Searcher<char>[] chars =
                [Searcher.Create([]), Searcher.Create("ab"), Searcher.Create(["ab"]), Searcher.Create(words)];
            Searcher<byte>[] raw =
            [
                Searcher.Create(bytes), Searcher.Create("ab"u8), Searcher.Create([1, 2]), Searcher.Create(arrays),
                Searcher.Create([bytes, bytes]), Searcher.Create([[1], [2]]),
                Searcher.CreateUtf8([]), Searcher.CreateUtf8("ab", new()),
            ];
            Console.WriteLine(string.Concat(chars.Select(searcher => searcher.PatternCount)));
            Console.WriteLine(string.Concat(raw.Select(searcher => searcher.PatternCount)));
            Console.WriteLine(raw[0].FindAll(bytes).Length + raw[0].FindAll(new MemoryStream(bytes)).Count());

            Replacer<char>[] replacers =
            [
                Replacer.Create([("a", "b")]), Replacer.Create([new("a", "b")]), Replacer.Create([KeyValuePair.Create("a", "b")]),
                Replacer.Create(new Dictionary<string, string> { ["a"] = "b" }, null), Replacer.CreateMask(["a"], "b"),
                Replacer.Create(Searcher.Create("a"), (_, _) => "b"), Replacer.Create([]),
            ];
            Console.WriteLine(string.Concat(replacers.Select(replacer => replacer.Replace("a"))));

            using (var writer = StoredIndexWriter.Create("index"))
            {
                writer.Add("one", bytes);
                writer.Commit();
            }

            using var index = StoredIndex.Open("index");
            long[] none =
            [
                ApproximateSearcher.Create([]).Count("ab"), Speller.Create([]).WordCount, index.FindAll([]).Count(),
                index.CountEach([]).Length, SuffixArray.Create("ab").CountEach([]).Length,
            ];
            Console.WriteLine(string.Concat(none));
            Console.WriteLine(index.Count(bytes) + index.CountEach(arrays).Sum());
            Console.WriteLine(SuffixArray.Create(bytes).CountEach(arrays).Sum());
            """, box.Folder).Is("0112\n11122201\n2\nbbbbbba\n00000\n3\n2\n");
    }
}
