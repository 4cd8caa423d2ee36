using Bodkin.Text;

namespace Bodkin.Engines.Automaton;

/// <summary>
/// An Aho-Corasick automaton of the reversed keys, in flat arrays. States are numbered level by level, so a state's children are
/// neighbours, and the states near the root, where a search spends its time, come first and get full rows.
/// </summary>
internal sealed class ReverseAutomaton<T>
    where T : unmanaged
{
    // 32 MB of rows: all but the deepest states of a whole dictionary.
    private const int MostRowEntries = 1 << 23;

    private readonly int[] _firstChild;
    private readonly ushort[] _label;
    private readonly int[] _failure;

    public ReverseAutomaton(PatternSet<T> set)
    {
        (Classes, ClassCount) = Classify(set);
        PatternList<T> reversed = Reverse(set.List);
        int[] order = PatternSorter.Sort(reversed);
        int states = CountStates(reversed, order);
        _firstChild = new int[states + 1];
        _label = new ushort[states];
        _failure = new int[states];
        LongestKey = new int[states];
        LongestKey.AsSpan().Fill(PatternSet<T>.None);
        RowStates = Math.Min(states, MostRowEntries / ClassCount);
        Rows = GC.AllocateUninitializedArray<int>(RowStates * ClassCount);
        BuildTrie(reversed, order);
        Link();
    }

    /// <summary>Each unit's column. Units that no key holds share one, and an ASCII capital may share its letter's.</summary>
    public ushort[] Classes { get; }

    public int ClassCount { get; }

    /// <summary>How many states have a row.</summary>
    public int RowStates { get; }

    public int[] Rows { get; }

    /// <summary>For each state, the longest key that starts at the unit just read, or None.</summary>
    public int[] LongestKey { get; }

    /// <summary>The step from any state. Failure links only lead nearer the root, so they cost no more than the text's length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int Next(int state, int column)
    {
        for (; state >= RowStates; state = _failure[state])
        {
            int child = _firstChild[state];
            for (int count = _firstChild[state + 1] - child; count > 0; count >>= 1)
            {
                int middle = child + (count >> 1);
                if (_label[middle] == column)
                {
                    return middle;
                }

                if (_label[middle] < column)
                {
                    (child, count) = (middle + 1, count - 1);
                }
            }
        }

        return Rows[(state * ClassCount) + column];
    }

    // Columns follow the order of raw bytes, as the sorted keys do, so that each state's children ascend.
    private static (ushort[] Classes, int Count) Classify(PatternSet<T> set)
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

        return (classes, count);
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
                ushort label = Classes[Units.Value(reversed.Units[reversed.Starts[key] + depth])];
                if (parent != lastParent || label != _label[states - 1])
                {
                    _label[states++] = label;
                    _firstChild[parent + 1]++;
                    lastParent = parent;
                }

                if (reversed.LengthOf(key) == depth + 1)
                {
                    LongestKey[states - 1] = key;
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Link()
    {
        Rows.AsSpan(0, ClassCount).Clear();
        for (int state = 0; state < _failure.Length; state++)
        {
            int failure = _failure[state];
            Span<int> row = state < RowStates ? Rows.AsSpan(state * ClassCount, ClassCount) : [];
            if (!row.IsEmpty)
            {
                Rows.AsSpan(failure * ClassCount, ClassCount).CopyTo(row);
            }

            for (int child = _firstChild[state]; child < _firstChild[state + 1]; child++)
            {
                _failure[child] = state == 0 ? 0 : Next(failure, _label[child]);
                if (LongestKey[child] == PatternSet<T>.None)
                {
                    LongestKey[child] = LongestKey[_failure[child]];
                }

                if (!row.IsEmpty)
                {
                    row[_label[child]] = child;
                }
            }
        }
    }
}
