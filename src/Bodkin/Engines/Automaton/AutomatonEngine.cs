using Bodkin.Text;
using Bodkin.Vectors;

namespace Bodkin.Engines.Automaton;

/// <summary>Dense hits, and the fallback for every filter: Aho-Corasick, run backwards over the reversed keys.</summary>
/// <remarks>
/// Read backwards, the state after a unit names the longest key that starts there: for <c>no</c> and <c>nod</c>, reading <c>d</c>,
/// <c>o</c>, <c>n</c> ends in the state for <c>nod</c>. So no match kind ever restarts it, and a block costs its length plus the
/// longest key's. One walk would wait on each load, so sixteen run side by side over separate stretches.
/// </remarks>
internal sealed unsafe class AutomatonEngine<T>(PatternSet<T> set) : Engine<T>
    where T : unmanaged
{
    private const int Lanes = 16;

    private readonly ReverseAutomaton<T> _automaton = new(set);

    public override string Description => $"Aho-Corasick with {_automaton.LongestKey.Length} states";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Find(ReadOnlySpan<T> text, int from, int to, Span<Hit> found, ScanState<T> state)
    {
        int starts = to - from;
        int lookahead = set.MaxLength - 1;

        // Each lane first reads the lookahead that the next lane reads again, which only pays when its stretch is longer.
        int stretch = starts / Lanes >= Math.Max(lookahead, 4) ? starts / Lanes : 0;
        fixed (T* units = text)
        fixed (Hit* hits = found)
        {
            // The states wait in the half of the room that candidates never reach.
            int* states = (int*)(hits + starts);
            T* block = units + from;
            int* entry = stackalloc int[Lanes];
            int last = Walk(block, starts, (int)Math.Min((long)starts + lookahead, text.Length - from), 0, null);
            entry[Lanes - 1] = Walk(block, Lanes * stretch, starts, last, states);
            if (stretch > 0)
            {
                for (int lane = 0; lane < Lanes - 1; lane++)
                {
                    entry[lane] = Walk(block, (lane + 1) * stretch, ((lane + 1) * stretch) + lookahead, 0, null);
                }

                WalkLanes(block, stretch, entry, states);
            }

            return Report(states, from, starts, hits);
        }
    }

    /// <summary>Reads [from, to) backwards, notes each state if there is a place for them, and returns the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Walk(T* block, int from, int to, int state, int* states)
    {
        fixed (ushort* classes = _automaton.Classes)
        fixed (int* rows = _automaton.Rows)
        {
            var steps = new Steps(_automaton, classes, rows);
            for (int at = to - 1; at >= from; at--)
            {
                state = steps.Next(state, block[at]);
                if (states != null)
                {
                    states[at] = state;
                }
            }
        }

        return state;
    }

    // A lane's state lives in the array, one place above the unit to read: there are too few registers for all of them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WalkLanes(T* block, nint stretch, int* entry, int* states)
    {
        fixed (ushort* classes = _automaton.Classes)
        fixed (int* rows = _automaton.Rows)
        {
            var steps = new Steps(_automaton, classes, rows);
            for (nint lane = 0, top = stretch - 1; lane < Lanes; lane++, top += stretch)
            {
                states[top] = steps.Next(entry[lane], block[top]);
            }

            nint end = Lanes * stretch;
            for (nint first = stretch - 2; first >= 0; first--)
            {
                nint back = first > 0 ? 1 : 0;
                for (nint at = first; at < end; at += stretch)
                {
                    int reached = steps.Next(states[at + 1], block[at]);
                    states[at] = reached;
                    steps.Prefetch(reached, block[at - back]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Report(int* states, int from, int starts, Hit* found)
    {
        Hit* next = found;
        fixed (int* longestKey = _automaton.LongestKey, keyStarts = set.List.Starts)
        {
            for (int at = 0; at < starts; at++)
            {
                nint key = longestKey[states[at]];
                nint missing = key >> 63;
                key &= ~missing;
                *next = new Hit((int)key, from + at, keyStarts[key + 1] - keyStarts[key]);
                next += 1 + missing;
            }
        }

        return (int)(next - found);
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Steps(ReverseAutomaton<T> automaton, ushort* classes, int* rows)
    {
        private readonly uint _rowStates = (uint)automaton.RowStates;
        private readonly uint _classCount = (uint)automaton.ClassCount;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Prefetch(int state, T unit) => RawMemory.Prefetch(rows + (((uint)state * _classCount) + classes[(uint)Units.Value(unit)]));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Next(int state, T unit)
        {
            uint column = classes[(uint)Units.Value(unit)];
            return (uint)state < _rowStates ? rows[((uint)state * _classCount) + column] : automaton.Next(state, (int)column);
        }
    }
}
