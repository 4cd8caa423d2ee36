using Bodkin.Text;

namespace Bodkin.Engines.Automaton;

/// <summary>
/// An Aho-Corasick automaton of the reversed keys, in flat arrays. States are numbered level by level, so a state's children are
/// neighbours, and the states near the root, where a search spends its time, come first and get full rows.
/// </summary>
/// <remarks>
/// The rows are stored by column. Then the busy states share cache lines and pages, and rare units keep out of their way.
/// </remarks>
internal sealed class ReverseAutomaton<T>
    where T : unmanaged
{
    /// <summary>The bits of a state that hold its number. The sign bit says that some key starts there.</summary>
    public const int Number = int.MaxValue;

    // 64 MB of rows: every state of an everyday dictionary.
    private const int MostRowEntries = 1 << 24;

    private readonly ushort[] _classes;
    private readonly int[] _firstChild;
    private readonly ushort[] _label;
    private readonly int[] _failure;

    public ReverseAutomaton(PatternSet<T> set)
    {
        (_classes, int classCount, int unusedClass) = Classify(set);
        PatternList<T> reversed = Reverse(set.List);
        int[] order = PatternSorter.Sort(reversed);
        int states = CountStates(reversed, order);
        _firstChild = new int[states + 1];
        _label = new ushort[states];
        _failure = new int[states];
        Longest = new (int, int)[states];
        BuildTrie(reversed, order);
        Link();

        RowStates = Math.Min(states, MostRowEntries / classCount);
        Rows = new int[RowStates * classCount];
        Columns = Array.ConvertAll(
            _classes, unitClass => new Column(unitClass * RowStates, unitClass == unusedClass ? 0 : Number));
        FillRows();
    }

    /// <summary>Each unit's column. Units that no key holds share one, and an ASCII capital may share its letter's.</summary>
    public Column[] Columns { get; }

    /// <summary>How many states have a row.</summary>
    public int RowStates { get; }

    public int[] Rows { get; }

    /// <summary>For each state, the longest key that starts at the unit just read; of length 0 if there is none.</summary>
    public (int Key, int Length)[] Longest { get; }

    /// <summary>Rough cycles to build one. With many letters, most of them go to filling the rows, in fresh memory.</summary>
    public static long BuildCycles(long units, int letters) => (100 * units) + (30 * Math.Min(units * letters, MostRowEntries));

    /// <summary>
    /// The step from any state. Failure links only lead nearer the root, so they cost no more than the text's length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Next(int state, T unit)
    {
        Column column = Columns[Units.Value(unit)];
        for (state &= column.Mask; state >= RowStates; state = _failure[state])
        {
            if (Child(state, _classes[Units.Value(unit)]) is > 0 and int child)
            {
                return StateOf(child);
            }
        }

        return Rows[column.Start + state];
    }

    // Columns follow the order of raw bytes, as the sorted keys do, so that each state's children ascend.
    private static (ushort[] Classes, int Count, int Unused) Classify(PatternSet<T> set)
    {
        bool[] used = new bool[1 << (8 * Unsafe.SizeOf<T>())];
        foreach (T unit in set.List.Units.AsSpan(0, set.List.TotalLength))
        {
            used[Units.Value(unit)] = true;
        }

        ushort[] classes = new ushort[used.Length];
        int count = used.Contains(false) ? 1 : 0;
        for (int rank = 0; rank < used.Length; rank++)
        {
            int unit = used.Length == 256 ? rank : (ushort)((rank << 8) | (rank >> 8));
            classes[unit] = (ushort)(used[unit] ? count++ : 0);
        }

        for (int capital = 'A'; set.IgnoreCase && capital <= 'Z'; capital++)
        {
            classes[capital] = classes[CaseFolding.FoldAscii(capital)];
        }

        return (classes, count, used.Contains(false) ? 0 : -1);
    }

    private static PatternList<T> Reverse(PatternList<T> keys)
    {
        var reversed = new PatternList<T>(keys.Count, keys.TotalLength);
        for (int key = 0; key < keys.Count; key++)
        {
            Span<T> copy = reversed.Append(keys.LengthOf(key));
            keys[key].CopyTo(copy);
            copy.Reverse();
        }

        return reversed;
    }

    private static int CountStates(PatternList<T> reversed, int[] order)
    {
        int states = 1;
        ReadOnlySpan<T> previous = [];
        foreach (int key in order)
        {
            states += reversed.LengthOf(key) - reversed[key].CommonPrefixLength(previous);
            previous = reversed[key];
        }

        return states;
    }

    // One level a turn. The keys that are still long enough stay in sorted order, each with the state it has reached.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BuildTrie(PatternList<T> reversed, int[] keys)
    {
        int[] reached = new int[keys.Length];
        int states = 1;
        for (int depth = 0, active = keys.Length; active > 0; depth++)
        {
            int kept = 0;
            for (int i = 0, lastParent = -1; i < active; i++)
            {
                (int key, int parent) = (keys[i], reached[i]);
                ushort label = _classes[Units.Value(reversed.Units[reversed.Starts[key] + depth])];
                if (parent != lastParent || label != _label[states - 1])
                {
                    _label[states++] = label;
                    _firstChild[parent + 1]++;
                    lastParent = parent;
                }

                if (reversed.LengthOf(key) == depth + 1)
                {
                    Longest[states - 1] = (key, depth + 1);
                }
                else
                {
                    (keys[kept], reached[kept]) = (key, states - 1);
                    kept++;
                }
            }

            active = kept;
        }

        _firstChild[0] = 1;
        for (int state = 0; state < states; state++)
        {
            _firstChild[state + 1] += _firstChild[state];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StateOf(int number) => number | (-Longest[number].Length & ~Number);

    /// <summary>The root is nobody's child, and stands for none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Child(int state, int label)
    {
        int child = _firstChild[state];
        for (int count = _firstChild[state + 1] - child; count > 0; count >>= 1)
        {
            int middle = child + (count >> 1);
            if (_label[middle] == label)
            {
                return middle;
            }

            if (_label[middle] < label)
            {
                (child, count) = (middle + 1, count - 1);
            }
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Link()
    {
        for (int state = 1; state < _failure.Length; state++)
        {
            for (int child = _firstChild[state]; child < _firstChild[state + 1]; child++)
            {
                int suffix = state;
                do
                {
                    suffix = _failure[suffix];
                    _failure[child] = Child(suffix, _label[child]);
                }
                while (_failure[child] == 0 && suffix != 0);

                Longest[child] = Longest[child].Length > 0 ? Longest[child] : Longest[_failure[child]];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillRows()
    {
        for (int state = 0; state < RowStates; state++)
        {
            for (int child = _firstChild[state]; child < _firstChild[state + 1]; child++)
            {
                Rows[(_label[child] * RowStates) + state] = StateOf(child);
            }
        }

        for (int start = 0; start < Rows.Length; start += RowStates)
        {
            Span<int> column = Rows.AsSpan(start, RowStates);
            for (int state = 1; state < column.Length; state++)
            {
                column[state] = column[state] != 0 ? column[state] : column[_failure[state]];
            }
        }
    }
}
