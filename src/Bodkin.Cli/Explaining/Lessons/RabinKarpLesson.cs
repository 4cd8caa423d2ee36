using Bodkin.Classic;
using Bodkin.Hashing;
using static Bodkin.Cli.Explaining.Wording;

namespace Bodkin.Cli.Explaining.Lessons;

internal sealed class RabinKarpLesson : Lesson, ISearchObserver
{
    // Fixed, so that runs agree, and small, so that a reader can check a hash and make a collision: Aa and BB.
    private const int Base = 31;

    private readonly RabinKarp<int> _search;
    private readonly ulong[] _hashes;

    public RabinKarpLesson(Problem problem)
        : base(problem)
    {
        _search = new(problem.Patterns, hash: new PolynomialHash(Base));
        _hashes = Array.ConvertAll(problem.Patterns, pattern => _search.HashOf(pattern));
    }

    public override string Idea =>
        "Rolls a hash along the text, one window for each length of pattern, and compares only where it equals a pattern's hash.";

    public override string Preprocessing => Count(_hashes.Length, "pattern hash", "pattern hashes");

    public override Table[] Tables =>
    [
        new(
            $"Hashes: each code point plus 1 is a digit in base {Base}",
            ["pattern", "hash"],
            Problem.Patterns.Zip(_hashes, (pattern, hash) => new[] { Glyphs(pattern), $"{hash}" })),
    ];

    public override Hit[] Search(ISearchObserver observer) => _search.FindAll(Problem.Text, observer);

    public void Hashed(int start, int length, ulong hash)
    {
        int alike = Array.IndexOf(_hashes, hash);
        bool isSuspect = alike >= 0 && Problem.Patterns[alike].Length == length;
        Align(start, pattern: isSuspect ? alike : Array.FindIndex(Problem.Patterns, pattern => pattern.Length == length));
        Next = Next with { Bracket = new(start, start + length, "window"), LiveRow = ["window", $"{hash}"], Entries = [] };
        int last = start + length - 1;
        string how = start == 0
            ? "Hash the first window"
            : $"Roll {Quote(Problem.Text[start - 1])} out and {Quote(Problem.Text[last])} in";
        Take($"{how}: the hash is {hash}.", last);
        if (alike < 0)
        {
            Say("No pattern has that hash: move on without comparing.");
        }
    }

    public void Suspected(int pattern)
    {
        Say($"{Quote(Problem.Patterns[pattern])} has the same hash. That is no proof, so compare.", pattern);
        if (pattern != Next.Pattern)
        {
            Align(Next.Start, pattern: pattern);
        }

        Next = Next with { Entries = [pattern] };
    }

    public override void Compared(int textIndex, int patternIndex, bool equal)
    {
        base.Compared(textIndex, patternIndex, equal);
        if (!equal)
        {
            Say("A collision: equal hashes, different text.");
        }
    }
}
