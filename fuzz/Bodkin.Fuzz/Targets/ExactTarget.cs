using Bodkin.Tests.Harness;

namespace Bodkin.Fuzz.Targets;

/// <summary>Every engine at every vector width, on a text that lies against an unreadable page.</summary>
internal sealed class ExactTarget : ITarget
{
    public IEnumerable<byte[]> Seeds => Search.Seeds();

    public void Check(FuzzInput input)
    {
        if (Search.Read(input, longestText: 1000) is var (scenario, text))
        {
            EveryEngine.AgreesWithOracle(scenario, text);
        }
    }
}
