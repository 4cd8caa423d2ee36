namespace Bodkin.Vectors;

/// <summary>An option as a type argument, so that the compiler leaves its test out of a kernel.</summary>
internal interface IFlag
{
    static abstract bool IsSet { get; }
}

internal readonly struct Yes : IFlag
{
    public static bool IsSet => true;
}

internal readonly struct No : IFlag
{
    public static bool IsSet => false;
}
