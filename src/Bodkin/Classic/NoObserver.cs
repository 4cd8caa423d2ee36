namespace Bodkin.Classic;

/// <summary>Watches nothing. It repeats every method, because a struct is boxed to reach an interface's own body.</summary>
internal readonly struct NoObserver : ISearchObserver
{
    public void Compared(int textIndex, int patternIndex, bool equal) { }

    public void LookedUp() { }

    public void Found(Hit hit) { }

    public void Slid() { }

    public void FellBack(int matched, int border) { }

    public void Mirrored(int start, int mirror, int known) { }

    public void Measured(int start, int length, ZBox box) { }

    public void Skipped(int matched, int last, int badCharacter, int goodSuffix) { }

    public void Repeated(int period, int known) { }

    public void Hashed(int start, int length, ulong hash) { }

    public void Suspected(int pattern) { }

    public void Masked(int textIndex, ulong state) { }

    public void Entered(int textIndex, int node) { }

    public void Failed(int textIndex, int from, int to) { }

    public void Probed(int low, int middle, int high, bool seeksEnd) { }

    public void Narrowed(int order, int low, int high) { }
}
