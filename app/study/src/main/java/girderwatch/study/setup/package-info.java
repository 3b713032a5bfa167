/** A first configuration. The description of a record enters, and the text of a commented site file leaves. */
package girderwatch.study.setup;
