using Bodkin.Text;
using Bodkin.Vectors;

namespace Bodkin.Engines.Automaton;

/// <summary>Dense hits, and the fallback for every filter: Aho-Corasick, run backwards over the reversed keys.</summary>
/// <remarks>
/// Read backwards, the state after a unit names the longest key that starts there: for <c>no</c> and <c>nod</c>, reading
/// <c>d</c>, <c>o</c>, <c>n</c> ends in the state for <c>nod</c>. So no match kind ever restarts it, and a block costs its length
/// plus the longest key's. One walk would wait on each load, so many run side by side over separate stretches.
/// </remarks>
internal sealed unsafe class AutomatonEngine<T, TVector>(PatternSet<T> set) : Engine<T>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
{
    // Enough loads under way to hide the misses of a table that outgrows the caches.
    private const int MostLanes = 32;

    private const int ReportedAtOnce = 1024;

    // Rough cycles for a step: from one of the first states, whose rows stay in a cache; from a later one; and from one without
    // a row, which misses several times, one after another.
    private const int CachedRowEntries = 1 << 18;
    private const int CachedStep = 3;
    private const int DistantStep = 20;
    private const int SparseStep = 110;

    private readonly ReverseAutomaton<T> _automaton = new(set);

    public override string Description => $"Aho-Corasick with {_automaton.Longest.Length} states";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Find(ReadOnlySpan<T> text, int from, int to, Span<Hit> found, ScanState<T> state)
    {
        int starts = to - from;
        int lookahead = set.MaxLength - 1;

        // Each lane first reads the lookahead that the next lane reads again, so its stretch is about twice as long or more.
        int lanes = Math.Min(starts / ((2 * lookahead) + 4), MostLanes);
        int stretch = lanes > 1 ? starts / lanes : 0;

        // Lanes that lie an odd number of cache lines apart do not crowd the same cache sets.
        stretch = stretch < 256 ? stretch : ((stretch - 16) & ~31) + 16;
        fixed (T* units = text)
        fixed (Hit* hits = found)
        {
            // The states wait in the half of the room that candidates never reach.
            int* states = (int*)(hits + starts);
            T* block = units + from;
            int last = Walk(block, starts, (int)Math.Min((long)starts + lookahead, text.Length - from), 0, null);
            last = Walk(block, lanes * stretch, starts, last, states);
            if (stretch > 0 && _automaton.RowStates == _automaton.Longest.Length)
            {
                WalkLanes<Yes>(block, lanes, stretch, last, states);
            }
            else if (stretch > 0)
            {
                WalkLanes<No>(block, lanes, stretch, last, states);
            }

            state.FallbackCycles = CyclesPerUnit(states, starts);
            return Report(states, from, starts, hits);
        }
    }

    /// <summary>Reads [from, to) backwards, notes each state if there is a place for them, and returns the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Walk(T* block, int from, int to, int state, int* states)
    {
        for (int at = to - 1; at >= from; at--)
        {
            state = _automaton.Next(state, block[at]);
            if (states != null)
            {
                states[at] = state;
            }
        }

        return state;
    }

    /// <summary>The same for several stretches in step. The last lane starts from the state given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WalkLanes<TAllRows>(T* block, nint lanes, nint stretch, int last, int* states)
        where TAllRows : struct, IFlag
    {
        int* reached = stackalloc int[MostLanes];
        reached[lanes - 1] = last;
        fixed (Column* columns = _automaton.Columns)
        fixed (int* rows = _automaton.Rows)
        {
            var steps = new Steps<TAllRows>(_automaton, columns, rows);
            for (nint first = stretch + set.MaxLength - 2; first >= stretch; first--)
            {
                for (nint lane = 0, at = first; lane < lanes - 1; lane++, at += stretch)
                {
                    reached[lane] = steps.Next(reached[lane], block[at]);
                }
            }

            for (nint lane = 0, top = stretch - 1; lane < lanes; lane++, top += stretch)
            {
                states[top] = steps.Next(reached[lane], block[top]);
            }

            // A lane's state lives in the array, one place above the unit to read: there are too few registers for all of them.
            for (nint first = stretch - 2, end = lanes * stretch; first >= 0; first--)
            {
                for (nint at = first; at < end; at += stretch)
                {
                    states[at] = steps.Next(states[at + 1], block[at]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CyclesPerUnit(int* states, int count)
    {
        int cachedStates = CachedRowEntries / (_automaton.Rows.Length / _automaton.RowStates);
        (int cycles, int sampled) = (0, 0);
        for (int at = 0; at < count; at += 1 + (count / 64), sampled++)
        {
            int number = states[at] & ReverseAutomaton<T>.Number;
            cycles += number >= _automaton.RowStates ? SparseStep : number >= cachedStates ? DistantStep : CachedStep;
        }

        return cycles / sampled;
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Report(int* states, int from, int starts, Hit* found)
    {
        int* places = stackalloc int[ReportedAtOnce + Stride.Lanes.Count];
        var stride = Stride.Of<TVector>(step: 1);
        SetBits setBits = SetBits.Shared;
        Hit* next = found;
        fixed ((int Key, int Length)* longest = _automaton.Longest)
        {
            for (int first = 0; first < starts; first += ReportedAtOnce)
            {
                TVector offsets = TVector.Add32(TVector.Load(&stride.Offsets), TVector.Broadcast((uint)first));
                int* placesEnd = places;
                for (int* at = states + first, end = states + Math.Min(starts, first + ReportedAtOnce);
                    at < end;
                    at += TVector.Bytes / 4)
                {
                    TVector flags = TVector.ShiftRight32(
                        at + (TVector.Bytes / 4) <= end ? TVector.Load(at) : TVector.LoadBefore(at, end), 31);
                    placesEnd = setBits.AppendWhere(flags, isZero: false, offsets, placesEnd);
                    offsets = TVector.Add32(offsets, TVector.Broadcast((uint)TVector.Bytes / 4));
                }

                for (int* place = places; place < placesEnd; place++)
                {
                    (int key, int length) = longest[(uint)states[(uint)*place] & ReverseAutomaton<T>.Number];
                    *next++ = new Hit(key, from + *place, length);
                }
            }
        }

        return (int)(next - found);
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Steps<TAllRows>(ReverseAutomaton<T> automaton, Column* columns, int* rows)
        where TAllRows : struct, IFlag
    {
        private readonly int _rowStates = automaton.RowStates;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Next(int state, T unit)
        {
            Column* column = columns + (uint)Units.Value(unit);
            int number = state & column->Mask;
            return typeof(TAllRows) == typeof(Yes) || number < _rowStates
                ? rows[(uint)(column->Start + number)]
                : automaton.Next(state, unit);
        }
    }
}
