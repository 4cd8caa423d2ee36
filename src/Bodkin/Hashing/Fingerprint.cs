namespace Bodkin.Hashing;

/// <summary>A piece of a text that a <see cref="Winnower"/> chose.</summary>
/// <param name="Hash">The piece's hash.</param>
/// <param name="Index">Where it starts. Its length is <see cref="Winnower.GramLength"/>.</param>
public readonly record struct Fingerprint(ulong Hash, int Index);
