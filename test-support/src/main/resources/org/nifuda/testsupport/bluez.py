"""dbusmock's bluez5 template, with the advertising data and the GATT that it lacks.

Each line of standard input is evaluated here, and its value is printed as one line.
"""
import os
import sys

import dbus
import dbus.mainloop.glib
import dbus.service
from dbusmock import OBJECT_MANAGER_IFACE, mockobject
from gi.repository import GLib

ADAPTER = 'org.bluez.Adapter1'
DEVICE = 'org.bluez.Device1'
CHARACTERISTIC = 'org.bluez.GattCharacteristic1'
HCI0 = '/org/bluez/hci0'

dbus.mainloop.glib.DBusGMainLoop(set_as_default=True)
name = dbus.service.BusName('org.bluez', dbus.bus.BusConnection(sys.argv[1]))
root = mockobject.DBusMockObject(name, '/', OBJECT_MANAGER_IFACE, {}, os.devnull, True)
objects = mockobject.objects
objects['/'] = root
root.AddTemplate('bluez5', {})
root.AddAdapter('hci0', 'test')


def path(address, uuid=None):
    device = HCI0 + '/dev_' + address.replace(':', '_')
    return device + '/service0001/char' + uuid if uuid else device


def full(uuid):
    return '0000%s-0000-1000-8000-00805f9b34fb' % uuid.lower() if len(uuid) == 4 else uuid


def octets(text):
    return dbus.Array(bytes.fromhex(text), signature='y')


def change(at, interface, **props):
    objects[at].props[interface].update(props)
    objects[at].EmitSignal(dbus.PROPERTIES_IFACE, 'PropertiesChanged', 'sa{sv}as', [interface, props, []])


def add(at, interface, props, methods):
    root.AddObject(at, interface, props, methods)
    root.EmitSignal(OBJECT_MANAGER_IFACE, 'InterfacesAdded', 'oa{sa{sv}}', [dbus.ObjectPath(at), {interface: props}])


def link(address, up):
    change(path(address), DEVICE, Connected=dbus.Boolean(up), ServicesResolved=dbus.Boolean(up))


def advertise(address, rssi=None, service=None, maker=None):
    """A device's first data comes with its object, and later data as a change."""
    props = {} if rssi is None else {'RSSI': dbus.Int16(rssi)}
    if service:
        props['ServiceData'] = dbus.Dictionary({full(k): octets(v) for k, v in service.items()}, signature='sv')
    if maker:
        props['ManufacturerData'] = dbus.Dictionary({dbus.UInt16(k): octets(v) for k, v in maker.items()}, signature='qv')
    if path(address) in objects:
        change(path(address), DEVICE, **props)
        return
    props.update(Address=address, AddressType='random', Connected=False, ServicesResolved=False)
    add(path(address), DEVICE, props, [
        ('Connect', '', '', lambda _: link(address, True)),
        ('Disconnect', '', '', lambda _: link(address, False))])


def notify(address, uuid, value):
    change(path(address, uuid), CHARACTERISTIC, Value=octets(value))


def characteristic(address, uuid, value, flags='read notify'):
    def read(_self, _options):
        if value is None:
            raise dbus.DBusException('Read not permitted', name='org.bluez.Error.NotPermitted')
        notify(address, uuid, value)
        return octets(value)

    def notifying(on):
        return lambda _: change(path(address, uuid), CHARACTERISTIC, Notifying=dbus.Boolean(on))

    props = {'UUID': full(uuid), 'Flags': dbus.Array(flags.split(), signature='s'), 'Notifying': False}
    add(path(address, uuid), CHARACTERISTIC, props, [
        ('ReadValue', 'a{sv}', 'ay', read),
        ('StartNotify', '', '', notifying(True)),
        ('StopNotify', '', '', notifying(False))])


def flag(at, prop):
    return any(props.get(prop) for props in objects[at].props.values())


def serve(*_):
    try:
        print(eval(sys.stdin.readline()), flush=True)
    except BaseException:
        sys.excepthook(*sys.exc_info())
        os._exit(1)
    return True


GLib.io_add_watch(0, GLib.PRIORITY_DEFAULT, GLib.IO_IN | GLib.IO_HUP, serve)
GLib.MainLoop().run()
