namespace Bodkin.Approximate.Spelling;

/// <summary>
/// Measures how a typed word differs from a meant one: the fewest edits and, among the ways with that many, the likeliest.
/// A slip's cost grows as it gets rarer. Vowels, sounds and keys are those of English on a QWERTY keyboard.
/// </summary>
internal static class Slips
{
    /// <summary>A measure is the number of edits times this, plus the cost of the slips.</summary>
    public const int Edit = 1 << 16;

    private const int Swap = 20;
    private const int DropDouble = 5;
    private const int DropVowel = 20;
    private const int DropOther = 30;
    private const int DropApostrophe = 45;
    private const int AddDouble = 20;
    private const int AddVowel = 45;
    private const int AddNeighbour = 50;
    private const int AddOther = 60;
    private const int ChangeVowel = 45;
    private const int ChangeSound = 40;
    private const int ChangeNeighbour = 60;
    private const int ChangeOther = 80;
    private const int AtFirstLetter = 20;
    private const int AtLastLetter = 5;

    private const int Alphabet = 26;
    private const uint Vowels = (1 << ('a' - 'a')) | (1 << ('e' - 'a')) | (1 << ('i' - 'a'))
        | (1 << ('o' - 'a')) | (1 << ('u' - 'a')) | (1 << ('y' - 'a'));

    // Letters that stand side by side in these strings are related: the keyboard's rows and slanted columns, and like sounds.
    private static readonly uint[] Neighbours = Relate("qwertyuiop asdfghjkl zxcvbnm qawsedrftgyhujikolp azsxdcfvgbhnjmk");
    private static readonly uint[] LikeSounds = Relate("zsckqg sx cx st dt bp fv gj mn");

    /// <summary>The measure, or one of more than <paramref name="limit"/> edits if that many do not suffice.</summary>
    [SkipLocalsInit]
    public static int Measure(ReadOnlySpan<int> typed, ReadOnlySpan<int> meant, int limit)
    {
        // Only the middle, between what the words share at both ends, needs the table.
        int start = typed.CommonPrefixLength(meant);
        int shared = 0;
        while (shared < Math.Min(typed.Length, meant.Length) - start && typed[^(shared + 1)] == meant[^(shared + 1)])
        {
            shared++;
        }

        int rows = typed.Length - shared - start, columns = meant.Length - shared - start, width = columns + 2;
        int beyond = (limit + 1) * Edit, excess = columns - rows, spare = (limit - Math.Abs(excess)) >> 1;
        if (spare < 0)
        {
            return beyond;
        }

        Span<int> table = stackalloc int[4 * width];
        table.Fill(beyond);
        Span<int> drops = table[..width], older = table.Slice(width, width);
        Span<int> above = table.Slice(2 * width, width), row = table[(3 * width)..];
        above[0] = 0;
        for (int j = 1; j <= columns; j++)
        {
            drops[j] = Dropped(meant, start + j - 1);
            above[j] = above[j - 1] + drops[j];
        }

        for (int i = 1; i <= rows; i++)
        {
            int t = start + i - 1, added = Added(typed, t);
            int first = Math.Max(1, i + Math.Min(excess, 0) - spare), last = Math.Min(columns, i + Math.Max(excess, 0) + spare);
            row[first - 1] = first == 1 ? above[0] + added : beyond;
            for (int j = first; j <= last; j++)
            {
                int m = start + j - 1;
                int best = Math.Min(above[j] + added, row[j - 1] + drops[j]);
                best = Math.Min(best, above[j - 1] + (typed[t] == meant[m] ? 0 : Changed(typed[t], meant, m)));
                if (i > 1 && j > 1 && typed[t] == meant[m - 1] && typed[t - 1] == meant[m])
                {
                    best = Math.Min(best, older[j - 2] + Edit + Swap);
                }

                row[j] = best;
            }

            row[last + 1] = beyond;
            Span<int> free = older;
            older = above;
            above = row;
            row = free;
        }

        return above[columns];
    }

    private static int Dropped(ReadOnlySpan<int> meant, int index) => Edit + (IsDoubled(meant, index) ? DropDouble
        : Place(meant, index) + (IsVowel(meant[index]) ? DropVowel : meant[index] == '\'' ? DropApostrophe : DropOther));

    private static int Added(ReadOnlySpan<int> typed, int index)
    {
        int letter = typed[index];
        bool isBesideNeighbour = (index > 0 && AreRelated(Neighbours, letter, typed[index - 1]))
            || (index + 1 < typed.Length && AreRelated(Neighbours, letter, typed[index + 1]));
        return Edit + (IsDoubled(typed, index) ? AddDouble
            : Place(typed, index) + (IsVowel(letter) ? AddVowel : isBesideNeighbour ? AddNeighbour : AddOther));
    }

    private static int Changed(int letter, ReadOnlySpan<int> meant, int index) => Edit + Place(meant, index)
        + (IsVowel(letter) && IsVowel(meant[index]) ? ChangeVowel
            : AreRelated(LikeSounds, letter, meant[index]) ? ChangeSound
            : AreRelated(Neighbours, letter, meant[index]) ? ChangeNeighbour
            : ChangeOther);

    private static int Place(ReadOnlySpan<int> word, int index) =>
        index == 0 ? AtFirstLetter : index == word.Length - 1 ? AtLastLetter : 0;

    private static bool IsDoubled(ReadOnlySpan<int> word, int index) =>
        (index > 0 && word[index - 1] == word[index]) || (index + 1 < word.Length && word[index + 1] == word[index]);

    private static bool IsVowel(int letter) => IsIn(Vowels, letter);

    private static bool AreRelated(uint[] relation, int letter, int other) =>
        (uint)(letter - 'a') < Alphabet && IsIn(relation[letter - 'a'], other);

    private static bool IsIn(uint set, int letter) => (uint)(letter - 'a') < Alphabet && (set >> (letter - 'a') & 1) != 0;

    private static uint[] Relate(string chains)
    {
        uint[] relation = new uint[Alphabet];
        foreach ((char left, char right) in chains.Zip(chains.Skip(1)))
        {
            if (left != ' ' && right != ' ')
            {
                relation[left - 'a'] |= 1u << (right - 'a');
                relation[right - 'a'] |= 1u << (left - 'a');
            }
        }

        return relation;
    }
}
