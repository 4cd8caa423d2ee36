using Bodkin.Cli.Explaining.Lessons;

namespace Bodkin.Cli.Explaining;

/// <summary>An algorithm that can be explained.</summary>
internal sealed record Algorithm(string Name, string Title, Func<Problem, Lesson> Prepare, bool TakesSeveral = false)
{
    public static Algorithm[] All { get; } =
    [
        new("naive", "Naive search", problem => new NaiveLesson(problem)),
        new("kmp", "Knuth-Morris-Pratt", problem => new KnuthMorrisPrattLesson(problem)),
        new("z", "Z algorithm", problem => new ZLesson(problem)),
        new("rabin-karp", "Rabin-Karp", problem => new RabinKarpLesson(problem), TakesSeveral: true),
        new("boyer-moore", "Boyer-Moore", problem => new BoyerMooreLesson(problem)),
        new("shift-or", "Shift-Or", problem => new ShiftOrLesson(problem)),
        new("aho-corasick", "Aho-Corasick", problem => new AhoCorasickLesson(problem), TakesSeveral: true),
        new("suffix-array", "Suffix array", problem => new SuffixArrayLesson(problem), TakesSeveral: true),
    ];

    public static Algorithm[] For(int patternCount) => Array.FindAll(All, each => patternCount == 1 || each.TakesSeveral);

    public static string NamesOf(IEnumerable<Algorithm> algorithms) => string.Join(", ", algorithms.Select(each => each.Name));

    /// <exception cref="CommandException">There is no such algorithm, or it cannot take so many patterns.</exception>
    public static Algorithm Named(string name, int patternCount) => Array.Find(All, each => each.Name == name) switch
    {
        null => throw new CommandException($"--algorithm needs one of {NamesOf(All)}, not '{name}'"),
        { TakesSeveral: false } when patternCount > 1 => throw new CommandException(
            $"{name} takes one pattern, not {patternCount}; these take several: {NamesOf(For(patternCount))}"),
        var found => found,
    };
}
