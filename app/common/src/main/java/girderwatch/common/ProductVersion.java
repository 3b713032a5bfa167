package girderwatch.common;

import java.util.Objects;

/** The version of this build, from the manifest of the product's jar. */
public final class ProductVersion {
    public static final String TEXT =
            Objects.requireNonNullElse(ProductVersion.class.getPackage().getImplementationVersion(), "development");

    private ProductVersion() {}
}
