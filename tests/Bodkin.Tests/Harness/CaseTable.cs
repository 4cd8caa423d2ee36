namespace Bodkin.Tests.Harness;

/// <summary>The match rules by example, and the mistakes that search tools are known to make.</summary>
internal static class CaseTable
{
    private static readonly SearchOptions Longest = new();
    private static readonly SearchOptions First = new() { Kind = MatchKind.LeftmostFirst };
    private static readonly SearchOptions All = new() { Kind = MatchKind.Overlapping };
    private static readonly SearchOptions NoCase = new() { IgnoreCase = true };
    private static readonly SearchOptions Words = new() { WholeWords = true };

    private static readonly Case[] Cases =
    [
        new("no patterns", [], "pear\n", Longest, ""),
        new("an empty text", ["a"], "", Longest, ""),
        new("a pattern longer than the text", ["pears"], "pear", Longest, ""),
        new("a hit inside a long partial match", ["lamp", "streetlamps"], "streetlamp", Longest, "0:6-10"),
        new("a long hit over two short ones", ["no", "nod nor"], "a nod nor b", Longest, "1:2-9"),
        new("the longest wins in any order", ["net", "network"], "network", Longest, "1:0-7"),
        new("the first wins though shorter", ["net", "network"], "network", First, "0:0-3"),
        new("the first wins when longer", ["network", "net"], "network net", First, "0:0-7 1:8-11"),
        new("an earlier start beats a lower index", ["two", "network"], "network", First, "1:0-7"),
        new("an earlier start beats a longer hit", ["bcdef", "ab"], "abcdef", Longest, "1:0-2"),
        new("the search resumes at a hit's end", ["aa"], "aaaaa", Longest, "0:0-2 0:2-4"),
        new("a pattern overlaps itself", ["aa"], "aaaa", All, "0:0-2 0:1-3 0:2-4"),
        new("order is by start, length, index", ["abc", "b", "ab", "abc"], "abc", All, "2:0-2 0:0-3 3:0-3 1:1-2"),
        new("a line feed inside CRLF", ["\n"], "k\r\nv", Longest, "0:2-3"),
        new("NULs are not found past the end", ["\0\0\0"], "q", Longest, ""),
        new("NULs are ordinary units", ["a\0", "\0\0"], "a\0\0\0a", Longest, "0:0-2 1:2-4"),
        new("composed and decomposed differ", ["é"], "e\u0301", NoCase, ""),

        new("folding does not double hits", ["sun", "set", "sunset"], "SunSet", All with { IgnoreCase = true },
            "0:0-3 2:0-6 1:3-6"),
        new("of duplicates the lowest wins", ["Oak", "oak"], "OAK", NoCase, "0:0-3"),
        new("duplicates all overlap", ["Oak", "oak"], "OAK", All with { IgnoreCase = true }, "0:0-3 1:0-3"),
        new("offsets are into the original", ["port"], "İzmir PORT", NoCase, "0:6-10") { Utf8 = "0:7-11" },
        new("no Turkish rule applies", ["i"], "İıI", NoCase, "0:2-3") { Utf8 = "0:4-5" },
        new("sharp s", ["fuß"], "FUẞ FUSS", NoCase, "0:0-3") { Utf8 = "0:0-5", Raw = "" },
        new("final sigma", ["φως"], "ΦΩΣ φωσ φως", NoCase, "0:0-3 0:4-7 0:8-11")
        {
            Utf8 = "0:0-6 0:7-13 0:14-20",
            Raw = "0:14-20",
        },
        new("a hit longer than its pattern", ["ask"], "a\u017F\u212A", NoCase, "0:0-3") { Utf8 = "0:0-6", Raw = "" },
        new("a hit shorter than its pattern", ["\u212A\u017F"], "KS", NoCase, "0:0-2") { Raw = "" },
        new("a fold longer than its letter", ["\u2C65b"], "\u023AB", NoCase, "0:0-2") { Utf8 = "0:0-3", Raw = "" },
        new("case beyond the first plane", ["\U00010428"], "\U00010400", NoCase, "0:0-2") { Utf8 = "0:0-4", Raw = "" },
        new("a mark folds to iota", ["ι"], "α\u0345", NoCase, "0:1-2") { Utf8 = "0:2-4", Raw = "" },
        new("only letters fold", ["[a@"], "{a` [A@", NoCase, "0:4-7"),

        new("a failed long candidate spares the short", ["gate", "gate 7"], "gate 75", Words, "0:0-4"),
        new("a failed first candidate spares the next", ["net", "network"], "network", First with { WholeWords = true }, "1:0-7"),
        new("a failed hit hides none inside it", ["a a"], "ba a a", Words, "0:3-6"),
        new("punctuation at a pattern's edge", ["--force", "C#"], "use --force in C# not C#7", Words, "0:4-11 1:15-17"),
        new("digits and connectors are in words", ["id"], "id_ 7id id-", Words, "0:8-10"),
        new("an accented letter is no edge", ["ve"], "naïve", Words, "") { Raw = "0:4-6" },
        new("a mark is no edge", ["cafe"], "cafe\u0301", Words, "") { Raw = "0:0-4" },
        new("a letter beyond the first plane is no edge", ["a"], "\U00010400a", Words, "") { Raw = "0:4-5" },
        new("scripts without spaces", ["東京", "大学", "病院"], "東京大学病院3階", Words, "0:0-2 1:2-4 2:4-6")
        {
            Utf8 = "0:0-6 1:6-12 2:12-18",
            Raw = "0:0-6 1:6-12",
        },
        new("the long-vowel mark", ["db"], "ユーザーdb", Words, "0:4-6") { Utf8 = "0:12-14" },
        new("a Thai letter keeps its mark", ["ก"], "ก\u0E31กา", Words, "0:2-3") { Utf8 = "0:6-9", Raw = "0:0-3 0:6-9" },

        new("bad encoding is no word character", ["ok"], "\uDCC3ok\uDCE2", Words, "0:1-3"),
        new("bad encoding is not U+FFFD", ["\uFFFD"], "\uDCFF\uFFFD", NoCase, "0:1-2") { Utf8 = "0:1-4" },
        new("a cut character swallows nothing", ["k"], "\uDCE2\uDC84K", NoCase, "0:2-3"),
        new("an overlong form is not its letter", ["k"], "\uDCC1\uDCAB", NoCase, ""),
        new("a lone surrogate matches itself", ["\uDC80"], "\uDC81\uDC80", NoCase, "0:1-2") { Utf8 = "", Raw = "0:1-2" },
        new("exact search can match half a pair", ["\uD801"], "\U00010400", Longest, "0:0-1") { Utf8 = "" },
        new("folding never splits a pair", ["\uD801", "\uDC28"], "\U00010428", NoCase, "") { Raw = "1:3-4" },
    ];

    public static TheoryData<string> Names => [.. Cases.Select(row => row.Name)];

    public static Case Named(string name) => Cases.Single(row => row.Name == name);
}
